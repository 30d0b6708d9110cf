/** Makes names into identifiers of gmsh's script language. A name gets the same one in every revision. */
import { createHash } from 'node:crypto';
import { groupBy } from '../../../base/collections';

/** The words that gmsh 4.15 refuses as the name of a list. */
const KEYWORDS = `
Abort Abs AbsolutePath Acos AdaptMesh Affine Alias Append ArcCos ArcSin ArcTan ArcTan2 Asin Atan Atan2 BSpline Betti
Bezier Block BooleanDifference BooleanFragments BooleanIntersection BooleanSection BooleanUnion BoundingBox Box Call
Catenary CatmullRom Ceil CenterOfMass Chamfer Characteristic Circle ClassifySurfaces Closest CodeName Coherence
Cohomology Color ColorTable Combine Compound Cone Coordinates CopyOptions Cos Cosh Cpu CreateGeometry CreateTopology
CurrentDir CurrentDirectory CurrentFileName Curve Cylinder DefineConstant DefineNumber DefineString Degenerated Delete
Dilate DimNameSpace DirName Disk Draw Ellipse Ellipsis Ellipsoid Elliptic Else ElseIf EndFor EndIf Error Euclidian
Exists Exit Exp Extrude Fabs Field FileExists Fillet Find FixRelativePath Floor Fmod For Function GMSH_MAJOR_VERSION
GMSH_MINOR_VERSION GMSH_PATCH_VERSION GeoEntity GetEnv GetForced GetForcedStr GetNumber GetString GetStringValue
GetValue HealShapes Hide Hole Homology Hypot If In Intersect Knots Layers Length Levelset LinSpace Line List
ListFromFile Log Log10 LogSpace LowerCase LowerCaseIn MPI_Rank MPI_Size Macro Mass MatrixOfInertia Max Memory
MeshAlgorithm MeshSize MeshSizeFromBoundary Min Modulo N2S NameStruct NameToString NewModel Normal Nurbs OnelabAction
OnelabRun Order Parametric Parent Periodic Physical Pi Plane Plugin Point PolarSphere Printf QuadTriAddVerts
QuadTriNoNewVerts Quadric Rand RecombLaterals Recombine RecombineMesh Rectangle Recursive RefineMesh RelocateMesh
RenumberMeshElements RenumberMeshNodes ReorientMesh Return Reverse ReverseMesh Rotate Round Ruled S2N ScaleLastLayer
SetChanged SetFactory SetMaxTag SetNumber SetPartition SetString SetTag Sewing ShapeFromFile Show Sin Sinh Slide
Smoother Sphere Spline Split Sprintf Sqrt Step Str StrCat StrChoice StrCmp StrFind StrLen StrPrefix StrRelative
StrReplace StrSub StringToName Struct Surface Symmetry SyncModel T2 T3 TIME Tan Tanh TestLevel TextAttributes
ThickSolid ThruSections Today Torus TotalMemory TransfQuadTri Transfinite TransformMesh Translate UndefineConstant
Unique UnsplitWindow UpperCase Using Volume Warning Wedge Wire newc newcl newf newl newll newp newreg news newsl newv`;

/** The include's own variables start with this. */
export const OWN_PREFIX = 'namesake_';

function identifierOf(name: string, keywords: ReadonlySet<string>): string {
  const word = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w\p{L}\p{N}]+/gu, '_')
    .replace(/\W/gu, (letter) => `u${letter.codePointAt(0)?.toString(16)}`);
  if (keywords.has(word)) return `${word}_`;
  return /^[A-Za-z_]/.test(word) && !word.startsWith(OWN_PREFIX) ? word : `_${word}`;
}

/** Where several names give one identifier, a name that is that identifier keeps it, and the others get a suffix. */
export function identifiersOf(names: Iterable<string>): Map<string, string> {
  const keywords = new Set(KEYWORDS.split(/\s+/).filter(Boolean));
  const suffixOf = (name: string): string => createHash('sha256').update(name).digest('hex').slice(0, 6);
  return new Map(
    [...groupBy(names, (name) => identifierOf(name, keywords))].flatMap(([word, rivals]) =>
      rivals.map((name) => [name, rivals.length === 1 || name === word ? word : `${word}_${suffixOf(name)}`] as const),
    ),
  );
}
