package main
import ("context";"fmt";"os";"runtime/pprof";"time"
"github.com/steelrel/steelrel/problem";"github.com/steelrel/steelrel/frame";"github.com/steelrel/steelrel/montecarlo")
func main(){
 f,err:=problem.LoadFrame(os.Args[1]); if err!=nil{panic(err)}
 w,_:=os.Create("/tmp/fr/cpu.prof"); pprof.StartCPUProfile(w); defer pprof.StopCPUProfile()
 t:=time.Now()
 if len(os.Args)>2 { a:=f.Assessment; fmt.Sscan(os.Args[2],&a.Samples); a.Workers=1; r,err:=a.Run(context.Background()); fmt.Println(r.Yield.Pf,err,time.Since(t)); return }
 m,_:=f.Model(context.Background(),frame.Criterion{Mode:frame.Buckling})
 r,err:=montecarlo.Auto{TargetCOV:.05,Samples:300000,Seed:1,Workers:1}.Solve(context.Background(),m)
 fmt.Println(r.Pf,r.Evaluations,err,time.Since(t))
}
