<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Manipulator" icon="./icons/problem-definition.png">
  <name>Problem Definition</name>
  <shortDescription>States the equation, with its initial and boundary data, as formulas.</shortDescription>
  <fullDescription>
    <intro>
      <p>
        The equation is <i>u</i><sub>t</sub> = div( <i>f</i>(<i>u</i>) grad( <i>φ</i> + <i>H</i>′(<i>u</i>) ) ) +
        <i>s</i>, for a density <i>u</i> with mobility <i>f</i>, potential <i>φ</i>, entropy density <i>H</i> and source
        <i>s</i>. If you know a diffusivity <i>D</i>(<i>u</i>) instead, give that, and the equation is
        <i>u</i><sub>t</sub> = div( <i>D</i> grad <i>u</i> + <i>f</i> grad <i>φ</i> ) + <i>s</i>. Any consistent units
        will do.
      </p>
      <p>
        The laws may vary in space and time, and jump between layers or the regions of a Gmsh mesh. A storage term, a
        velocity, anisotropy and an interaction are among the advanced settings. To use a function from a Table
        Function node, or an unknown from an Add Species node, list its name under <i>Names added later</i>.
      </p>
      <p>
        Formulas have <tt>+ - * / ^</tt>, comparisons, <tt>if(condition, a, b)</tt>, <tt>pi</tt>, and the functions
        <tt>min max abs sign sqrt exp log ln log10 sin cos tan atan sinh cosh tanh erf</tt>. They are parsed, never run
        as code.
      </p>
      <p>A formula may use any numeric flow variable by its name. That is all that a parameter sweep needs.</p>
      <p>
        The dialog checks the formulas as you type. The output port's view shows the initial data and the potential,
        even before the node is executed. A preset fills in the fields, which stay editable, and names the domain that
        suits it.
      </p>
    </intro>
    <!-- The options are added from the setting declarations. -->
  </fullDescription>
  <ports>
    <inPort index="0" name="Mesh">From a Mesh Builder.</inPort>
    <inPort index="1" name="Initial values">
      Optional: measurements in place of the initial formula, with columns for x, y (in 2D) and u. The rows may be in
      any order and unevenly spaced. A warning says what was done about missing values, duplicates, negative values and
      gaps.
    </inPort>
    <outPort index="0" name="Problem">The equation on its mesh, for a KKT Limiter.</outPort>
  </ports>
  <keywords>
    <keyword>GradFlow</keyword>
    <keyword>PDE</keyword>
    <keyword>equation</keyword>
    <keyword>diffusion</keyword>
    <keyword>Fokker-Planck</keyword>
    <keyword>porous medium</keyword>
    <keyword>formula</keyword>
  </keywords>
</knimeNode>
