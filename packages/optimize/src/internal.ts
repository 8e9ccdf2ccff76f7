// What the command needs to answer from a study's stored models. It may change in any release.
export { Surfaces, type SurfacesJSON } from './study/readings/surfaces.js';
export { surfacesOf } from './study/study.js';
