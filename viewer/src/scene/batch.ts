import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  Group,
  type LineBasicMaterial,
  LineSegments,
  type Material,
  Mesh,
  type Ray,
  Vector3,
} from "three";
import { MeshBVH } from "three-mesh-bvh";
import type { Solid } from "./solid";

export interface Painted {
  solid: Solid;
  /** One colour, or one for each triangle. */
  colour: string | readonly string[];
  /** For where a plane cuts it, if that is not the usual one. */
  cutColour?: string;
}

export interface Hit {
  solid: Solid;
  point: Vector3;
  distance: number;
}

/** How far a point of the world moves, for an animation. */
export type Displacement = (point: Vector3) => Vector3;

function merged(parts: Float64Array[], origin: Vector3, sway?: Displacement): BufferGeometry {
  const positions = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  const moves = new Float32Array(sway ? positions.length : 0);
  const point = new Vector3();
  const { x, y, z } = origin;
  let at = 0;
  for (const part of parts) {
    for (let index = 0; index < part.length; index += 3, at += 3) {
      // Vector3's own methods take several times as long here, at every change of the design.
      positions[at] = (part[index] ?? 0) - x;
      positions[at + 1] = (part[index + 1] ?? 0) - y;
      positions[at + 2] = (part[index + 2] ?? 0) - z;
      sway?.(point.fromArray(part, index)).toArray(moves, at);
    }
  }
  const geometry = new BufferGeometry().setAttribute("position", new BufferAttribute(positions, 3));
  if (sway) {
    geometry.morphAttributes.position = [new BufferAttribute(moves, 3)];
    geometry.morphTargetsRelative = true;
  }
  return geometry;
}

function vertexColours(items: readonly Painted[], vertices: number): BufferAttribute {
  const colours = new Float32Array(vertices * 3);
  const parsed = new Map<string, Color>();
  let at = 0;
  for (const { solid, colour } of items) {
    for (let triangle = 0; triangle < solid.triangles.length / 9; triangle++) {
      const name = typeof colour === "string" ? colour : (colour[triangle] ?? "black");
      const value = parsed.get(name) ?? new Color(name);
      parsed.set(name, value);
      for (let corner = 0; corner < 3; corner++, at += 3) value.toArray(colours, at);
    }
  }
  return new BufferAttribute(colours, 3);
}

/** Any number of solids in two draw calls: one for their faces, one for their outlines. */
export class Batch extends Group {
  readonly faces: Mesh;
  private readonly lines: LineSegments;
  private items: readonly Painted[] = [];
  private tree: { bvh: MeshBVH; owners: Uint32Array } | null = null;

  constructor(faceMaterial: Material, lineMaterial?: LineBasicMaterial) {
    super();
    this.faces = new Mesh(new BufferGeometry(), faceMaterial);
    this.lines = new LineSegments(new BufferGeometry(), lineMaterial);
    this.lines.visible = lineMaterial !== undefined;
    this.visible = false;
    this.add(this.faces, this.lines);
  }

  get materials(): Material[] {
    return [this.faces.material, this.lines.material].flat();
  }

  set(items: readonly Painted[], sway?: Displacement): void {
    this.release();
    this.items = items;
    this.tree = null;
    this.visible = items.length > 0;
    // Vertices are kept about a point near them, so that singles hold them well.
    items[0]?.solid.bounds.getCenter(this.position);
    const faces = merged(
      items.map(({ solid }) => solid.triangles),
      this.position,
      sway,
    );
    faces.setAttribute("color", vertexColours(items, faces.getAttribute("position").count));
    faces.computeVertexNormals();
    this.faces.geometry = faces;
    this.lines.geometry = merged(
      items.map(({ solid }) => solid.edges),
      this.position,
      sway,
    );
    for (const part of [this.faces, this.lines]) {
      part.morphTargetInfluences = sway ? [0] : undefined;
    }
  }

  /** Show this share of the displacement, from -1 to 1. */
  swing(share: number): void {
    for (const part of [this.faces, this.lines]) part.morphTargetInfluences?.fill(share);
  }

  /** Every crossing of a ray in world coordinates, nearest first. */
  hits(ray: Ray, far = Number.POSITIVE_INFINITY): Hit[] {
    if (!this.visible) return [];
    this.tree ??= this.indexed();
    const { bvh, owners } = this.tree;
    const local = ray.clone();
    local.origin.sub(this.position);
    return bvh
      .raycast(local, DoubleSide, 0, far)
      .flatMap(({ point, distance, faceIndex }) => {
        const solid = this.items[owners[faceIndex ?? 0] ?? 0]?.solid;
        return solid ? [{ solid, point: point.add(this.position), distance }] : [];
      })
      .sort((a, b) => a.distance - b.distance);
  }

  release(): void {
    this.faces.geometry.dispose();
    this.lines.geometry.dispose();
  }

  private indexed(): { bvh: MeshBVH; owners: Uint32Array } {
    const owners = new Uint32Array(this.faces.geometry.getAttribute("position").count / 3);
    let at = 0;
    for (const [index, { solid }] of this.items.entries()) {
      owners.fill(index, at, at + solid.triangles.length / 9);
      at += solid.triangles.length / 9;
    }
    // Indirect, so that the triangles keep their order.
    return { bvh: new MeshBVH(this.faces.geometry, { indirect: true }), owners };
  }
}
