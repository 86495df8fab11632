// A 2 by 1 plate with a square hole of side 0.4. The left half is meshed clockwise with quadrilaterals and the
// right half anticlockwise with triangles. The .msh files come from
//   gmsh -2 plate.geo -format msh22 -o plate-2.2.msh
//   gmsh -2 plate.geo -format msh41 -save_parametric -o plate-4.1.msh
//   gmsh -2 plate.geo -format msh22 -bin -save_parametric -o plate-2.2-binary.msh
//   gmsh -2 plate.geo -format msh22 -save_parametric -part 3 -o plate-2.2-parametric.msh
//   gmsh -2 plate.geo -format msh22 -save_all -o plate-2.2-all.msh
//   gmsh -2 plate.geo -format msh40 -save_parametric -part 2 -o plate-4.0.msh
//   gmsh -2 plate.geo -bin -order 2 -o plate-4.1-binary.msh
//   gmsh -2 plate.geo -order 3 -string "Mesh.SecondOrderIncomplete=1;" -o plate-4.1-order-3.msh
//   gmsh -2 plate.geo -part 3 -part_ghosts -o plate-4.1-parts.msh
//   gmsh -2 plate.geo -part 3 -part_ghosts -bin -save_parametric -o plate-4.1-parts-binary.msh
//   gmsh -2 plate.geo -part 2 -part_split -o plate.msh, of which plate_1.msh is kept
h = 0.6;
Point(1) = {0, 0, 0, h}; Point(2) = {1, 0, 0, h}; Point(3) = {2, 0, 0, h};
Point(4) = {2, 1, 0, h}; Point(5) = {1, 1, 0, h}; Point(6) = {0, 1, 0, h};
Point(7) = {1.3, 0.3, 0, h}; Point(8) = {1.7, 0.3, 0, h}; Point(9) = {1.7, 0.7, 0, h}; Point(10) = {1.3, 0.7, 0, h};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 6}; Line(6) = {6, 1};
Line(7) = {2, 5};
Line(8) = {7, 8}; Line(9) = {8, 9}; Line(10) = {9, 10}; Line(11) = {10, 7};
Curve Loop(1) = {-6, -5, -7, -1}; Plane Surface(1) = {1}; Recombine Surface{1};
Curve Loop(2) = {2, 3, 4, -7}; Curve Loop(3) = {8, 9, 10, 11}; Plane Surface(2) = {2, 3};
Physical Curve("inlet") = {-6};
Physical Curve("hot hole") = {8, 9, 10, 11};
Physical Curve("ends") = {3, 6};
Physical Curve("seam") = {7};
Physical Curve(40) = {1, 2};
Physical Surface("plate") = {1, 2};
Physical Surface("left half") = {1};
