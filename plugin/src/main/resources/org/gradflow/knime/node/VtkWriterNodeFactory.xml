<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Sink" icon="./icons/vtk-writer.png">
  <name>VTK Writer</name>
  <shortDescription>Writes a solution as a time series that ParaView opens.</shortDescription>
  <fullDescription>
    <intro>
      <p>
        Writes one <tt>.vtu</tt> file for each output time, and a <tt>.pvd</tt> file that lists them. Open that one in
        ParaView. The files appear together or not at all, so a failed run never spoils an earlier series.
      </p>
      <p>
        The file is on this computer: a full path, a path from the workflow's folder such as <tt>data/run.pvd</tt>, or a
        <tt>knime://</tt> URL.
      </p>
    </intro>
    <!-- The options are added from the setting declarations. -->
  </fullDescription>
  <ports>
    <inPort index="0" name="Solution">From a DIRK Integrator.</inPort>
  </ports>
  <keywords>
    <keyword>GradFlow</keyword>
    <keyword>PDE</keyword>
    <keyword>ParaView</keyword>
    <keyword>export</keyword>
    <keyword>VTU</keyword>
  </keywords>
</knimeNode>
