// All that a worker needs to make a run, without loading the models.
export { type Replication, type SimulationContext, simulationContext } from '@simkrig/study/simulation';
