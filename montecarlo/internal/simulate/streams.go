package simulate

// Each use of random numbers has its own stream, so that no two methods share a sample.
// Their numbers are part of the random stream.
const (
	CrudePurpose = iota
	ImportancePurpose
	subsetPilotPurpose
	subsetPurpose
	ConditionalPurpose
	DesignKeyPurpose
	DesignPurpose
	scaledSigmaPurpose
	burnInPurpose
	TrialPurpose
)

// PurposeOf gives each numbered stage of a method a stream of its own.
func PurposeOf(purpose uint64, stage int) uint64 { return purpose + uint64(stage)<<8 }
