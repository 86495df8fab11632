<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Manipulator" icon="./icons/table-function.png">
  <name>Table Function</name>
  <shortDescription>
    Makes a table of rain, of a current or of a measured law a function that formulas can call.
  </shortDescription>
  <fullDescription>
    <intro>
      <p>
        Two columns, an argument and a value, become a function with the name that you choose. Any formula of the
        problem may call it: <tt>rain(t)</tt>, <tt>porosity(x)</tt>, <tt>D(u)</tt>. Where a node before this one uses
        it, as the Problem Definition usually does, list the name there under <i>Names added later</i>.
      </p>
      <p>
        Time steps land on the rows of a function of time, so no shower is missed. Beyond its rows the function holds
        the end value, and the integrator warns once. The rows travel inside the problem.
      </p>
    </intro>
    <!-- The options are added from the setting declarations. -->
  </fullDescription>
  <ports>
    <inPort index="0" name="Problem">From a Problem Definition, or from a node that has added to one.</inPort>
    <inPort index="1" name="Rows">
      A table with two numeric columns, in any order of rows. No argument may repeat, and no cell may be missing.
    </inPort>
    <outPort index="0" name="Problem">The problem with the function.</outPort>
  </ports>
  <keywords>
    <keyword>GradFlow</keyword>
    <keyword>PDE</keyword>
    <keyword>interpolation</keyword>
    <keyword>lookup</keyword>
    <keyword>time series</keyword>
    <keyword>forcing</keyword>
  </keywords>
</knimeNode>
