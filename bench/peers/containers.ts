// deno-lint-ignore no-import-prefix -- a peer, which stays out of the package's imports
import "npm:reflect-metadata@0.2.2";
export * as awilix from "npm:awilix@14.0.2";
export * as inversify from "npm:inversify@8.3.0";
export * as tsyringe from "npm:tsyringe@4.10.0";
