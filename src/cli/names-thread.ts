/** The thread that names-aside.ts starts. Whatever goes wrong here, the main thread meets it again and reports it. */

import { parentPort, workerData } from "node:worker_threads";
import { openFile } from "../files/open.js";
import { readNamesAlone } from "../read/network.js";

openFile(workerData)
  .then(readNamesAlone)
  .then((gazetteer) => parentPort?.postMessage(gazetteer && { ...gazetteer, words: gazetteer.words.toArrays() }));
