// The cases of a schema. They are judged by the schema itself, where those of a class follow class-validator's steps.
export { edgeCases } from './edges';
export { invalidCases } from './invalid';
export { explainedRecipeOf } from './explained';
