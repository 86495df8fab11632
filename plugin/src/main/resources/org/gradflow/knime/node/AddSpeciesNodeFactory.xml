<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Manipulator" icon="./icons/add-species.png">
  <name>Add Species</name>
  <shortDescription>
    Adds an unknown with its own equation, for reactions, chemotaxis or an electric potential.
  </shortDescription>
  <fullDescription>
    <intro>
      <p>
        The species gets an equation of the same form as <i>u</i>, with its own laws, initial data, boundary and
        bounds. All species are solved together. Any formula may use any of them by name: a reaction goes into the
        sources, and chemotaxis is the potential <tt>-chi*a</tt>.
      </p>
      <p>
        Where a node before this one uses the species, list its name there under <i>Names added later</i>. Parameters
        and table functions of earlier nodes can be used here as they are.
      </p>
      <p>
        With the diffusivity 0 a species stays in place. With the storage 0 its equation is steady, as Poisson's is.
      </p>
    </intro>
    <!-- The options are added from the setting declarations. -->
  </fullDescription>
  <ports>
    <inPort index="0" name="Problem">From a Problem Definition, or from a node that has added to one.</inPort>
    <inPort index="1" name="Initial values">
      Optional: measurements in place of the initial formula, with columns for x, y (in 2D) and the species.
    </inPort>
    <outPort index="0" name="Problem">The problem with one more unknown.</outPort>
  </ports>
  <keywords>
    <keyword>GradFlow</keyword>
    <keyword>PDE</keyword>
    <keyword>reaction</keyword>
    <keyword>coupled</keyword>
    <keyword>system</keyword>
    <keyword>chemotaxis</keyword>
    <keyword>Poisson</keyword>
  </keywords>
</knimeNode>
