<#-- Becomes META-INF/third-party/README.txt in the command line's jar and in the KNIME bundle. -->
This archive embeds the libraries below, unchanged. Their licences apply to them, not to GradFlow.

A library's own notice and licence files, if its jar has any, are in the folder of its name beside this file. The
folder licences holds the full Apache License 2.0, BSD 3-Clause licence and GNU Lesser General Public License 2.1. Each
library's sources are at its address, and in the sources jar under the same Maven coordinates.
The first line of the BSD licence stands for the copyright line that is given below with each library.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.name!library.artifactId}
  ${library.groupId}:${library.artifactId}:${library.version}
  ${library.url!""}
  Licence: ${entry.getValue()?join(", ")}
<#if library.artifactId == "asm">
  Copyright (c) 2000-2011 INRIA, France Telecom. All rights reserved.
</#if>
<#if library.artifactId == "tomlj">
  It bundles the runtime of ANTLR 4, which is under the BSD 3-Clause licence.
  Copyright (c) 2012-2022 The ANTLR Project. All rights reserved.
</#if>
</#list>
