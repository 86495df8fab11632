<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <last-modified>2026-12-20T02:29:49.228Z</last-modified>
    <description>Porous medium in 1D (the paper's example 5.2). The diffusivity vanishes at u = 1/2, so the profile steepens there while the rest flattens. At t = 0.2 the density lies between 0.1069 and 0.7562.</description>
</workflow-metadata>