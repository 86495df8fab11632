<#-- Becomes META-INF/third-party/README.txt in the command line's jar and in the KNIME bundle. -->
This archive embeds the libraries below, unchanged. Their licences apply to them, not to GradFlow.

A library's own notice and licence files, if its jar has any, are in the folder of its name beside this file. The
folder licences holds the full Apache License 2.0 and GNU Lesser General Public License 2.1. Each library's sources are
at its address, and in the sources jar under the same Maven coordinates.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.name!library.artifactId}
  ${library.groupId}:${library.artifactId}:${library.version}
  ${library.url!""}
  Licence: ${entry.getValue()?join(", ")}
<#if library.artifactId == "tomlj">
  It bundles the runtime of ANTLR 4, which is under the BSD 3-Clause licence.
</#if>
</#list>
