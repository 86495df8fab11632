<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Source" icon="./icons/mesh-builder.png">
  <name>Mesh Builder</name>
  <shortDescription>
    Divides an interval, a rectangle or a Gmsh domain into cells, and sets the polynomial degree.
  </shortDescription>
  <fullDescription>
    <intro>
      <p>
        The first node of a GradFlow workflow. Wire it on to Problem Definition, KKT Limiter, DIRK Integrator and
        Entropy Monitor. With their defaults, the five solve a double-well example.
      </p>
      <p>
        The domain is an interval, a rectangle, or a 2D mesh from a Gmsh file. An interval can also be the radius of a
        cylinder or a sphere. Lengths may be in any unit.
      </p>
      <p>
        The solution is a polynomial in each cell. To see whether a mesh is fine enough, double its cells and compare
        the results.
      </p>
      <p>
        The output holds the whole mesh, so an executed workflow no longer needs the Gmsh file. For a colleague to run
        it again, keep the file in the workflow's <tt>data</tt> folder and give its path as <tt>data/name.msh</tt>.
      </p>
    </intro>
    <!-- The options are added from the setting declarations. -->
  </fullDescription>
  <ports>
    <outPort index="0" name="Mesh">
      The cells, their degree, and the names of the boundaries. Its view draws them.
    </outPort>
  </ports>
  <keywords>
    <keyword>GradFlow</keyword>
    <keyword>PDE</keyword>
    <keyword>grid</keyword>
    <keyword>domain</keyword>
    <keyword>Gmsh</keyword>
  </keywords>
</knimeNode>
