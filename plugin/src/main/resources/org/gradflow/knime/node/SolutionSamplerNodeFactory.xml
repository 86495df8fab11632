<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Manipulator" icon="./icons/solution-sampler.png">
  <name>Solution Sampler</name>
  <shortDescription>Evaluates a solution on a grid or at given points, and measures its errors.</shortDescription>
  <fullDescription>
    <intro>
      <p>
        Turns a solution into a plain table for KNIME's other nodes. Without a table of points, it samples an even grid
        over the domain. With one, it keeps all of that table's columns and appends the values, for instance to compare
        them with a sensor's readings.
      </p>
      <p>
        Values are kept within the limiter's bounds. A point outside the mesh, or with a missing coordinate, gets a
        missing value. Only the integrator's output times can be sampled.
      </p>
    </intro>
    <!-- The options are added from the setting declarations. -->
  </fullDescription>
  <ports>
    <inPort index="0" name="Solution">From a DIRK Integrator.</inPort>
    <inPort index="1" name="Points">Optional: a table with a column for x and, in 2D, one for y.</inPort>
    <outPort index="0" name="Values">
      One row for each point and time: <tt>t</tt>, the point, <tt>u</tt> and, if the problem has an exact solution,
      <tt>exact</tt>; then each further species. Where a name is taken by the table of points,
      the new column gets a number, as in <tt>u (#1)</tt>.
    </outPort>
    <outPort index="1" name="Errors">
      One row for each sampled time: <tt>t</tt> and the norms <tt>l1</tt>, <tt>l2</tt> and <tt>linf</tt> of the error
      over the whole domain, which are missing without an exact solution; then <tt>error_estimate</tt>,
      <tt>relative_error_estimate</tt> and the number of <tt>cells</tt>.
    </outPort>
  </ports>
  <keywords>
    <keyword>GradFlow</keyword>
    <keyword>PDE</keyword>
    <keyword>probe</keyword>
    <keyword>interpolate</keyword>
    <keyword>error</keyword>
  </keywords>
</knimeNode>
