import type { BRepAdaptor_Surface, gp_Ax1 } from 'opencascade.js/dist/opencascade.full.js';
import type { Vec3 } from '../../base/vector';
import type { Surface } from '../../model/brep/types';
import { takeVec3 } from '../convert';
import type { Kernel } from '../kernel';
import type { Own } from '../scope';

/** The surface as the kernel holds it; which side the material is on is left to `orientSurface`. */
export function surfaceOf(oc: Kernel, own: Own, adaptor: BRepAdaptor_Surface): Surface {
  const types = oc.GeomAbs_SurfaceType;
  const axisOf = (solid: { Axis(): gp_Ax1 }): Vec3 => takeVec3(own(solid.Axis()).Direction());
  const concave = false;
  switch (adaptor.GetType()) {
    case types.GeomAbs_Plane: {
      const plane = own(adaptor.Plane());
      return { type: 'plane', origin: takeVec3(plane.Location()), normal: axisOf(plane) };
    }
    case types.GeomAbs_Cylinder: {
      const cylinder = own(adaptor.Cylinder());
      const origin = takeVec3(cylinder.Location());
      return { type: 'cylinder', origin, axis: axisOf(cylinder), radius: cylinder.Radius(), concave };
    }
    case types.GeomAbs_Cone: {
      const cone = own(adaptor.Cone());
      const halfAngle = Math.abs(cone.SemiAngle());
      return { type: 'cone', apex: takeVec3(cone.Apex()), axis: axisOf(cone), halfAngle, concave };
    }
    case types.GeomAbs_Sphere: {
      const sphere = own(adaptor.Sphere());
      return { type: 'sphere', center: takeVec3(sphere.Location()), radius: sphere.Radius(), concave };
    }
    case types.GeomAbs_Torus: {
      const torus = own(adaptor.Torus());
      const [majorRadius, minorRadius] = [torus.MajorRadius(), torus.MinorRadius()];
      return {
        type: 'torus',
        center: takeVec3(torus.Location()),
        axis: axisOf(torus),
        majorRadius,
        minorRadius,
        concave,
      };
    }
    case types.GeomAbs_BezierSurface:
    case types.GeomAbs_BSplineSurface:
      return { type: 'freeform', form: 'spline' };
    case types.GeomAbs_SurfaceOfExtrusion:
      return { type: 'freeform', form: 'extrusion' };
    case types.GeomAbs_SurfaceOfRevolution:
      return { type: 'freeform', form: 'revolution' };
    case types.GeomAbs_OffsetSurface:
      return { type: 'freeform', form: 'offset' };
    default:
      return { type: 'freeform', form: 'other' };
  }
}
