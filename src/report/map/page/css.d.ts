/** The bundler gathers the style sheets that the script imports. */
declare module "*.css";
