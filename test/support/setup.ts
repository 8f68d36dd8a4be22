import { renewScratch } from "./files.js";

renewScratch();
