// What three.min.js holds. docs/report.md says how it is built from this file.
export {
  Box3, BufferAttribute, BufferGeometry, DataTexture, DoubleSide, GreaterDepth, LineSegments, Mesh,
  PerspectiveCamera, Raycaster, Scene, ShaderMaterial, Vector2, Vector3, WebGLRenderer,
} from "three";
export { OrbitControls } from "three/addons/controls/OrbitControls.js";
