import "./lines.js";
