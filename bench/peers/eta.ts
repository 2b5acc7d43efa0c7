export { Eta } from "npm:eta@4.6.1";
