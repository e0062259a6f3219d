import errmod from "errmod/eslint";
import recommended from "./recommended.eslint.mjs";

export default [...recommended, errmod.configs.recommended];
