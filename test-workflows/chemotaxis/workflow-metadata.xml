<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <last-modified>2026-12-20T07:13:59.441Z</last-modified>
    <description>Cells that follow their own attractant. The cells u climb the gradient of a, which they make and which decays (Keller-Segel). The Problem Definition lists a as added later, and Add Species gives its equation. The mesh adapts to the peak. In the integrator's view, choose the species to show, with or without cells.</description>
</workflow-metadata>