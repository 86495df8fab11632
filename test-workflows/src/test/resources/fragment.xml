<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<!-- The application that runs the tests inside KNIME. KnimeCopy makes a fragment of the compiled tests. -->
<fragment>
  <extension id="org.gradflow.workflows.tests" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.gradflow.workflows.inknime.TestApplication"/>
    </application>
  </extension>
</fragment>
