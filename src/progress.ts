/** Hears how long work is going: what is being done and, where known, how much of it. Called often, so keep it cheap. */
export type Progress = (task: string, done?: number, total?: number) => void;
