<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <last-modified>2026-12-20T02:29:47.414Z</last-modified>
    <description>From measurements to sensors and ParaView. A table gives the initial temperature of a rod. A second integrator continues the first. The sampler adds the values at three sensors to their table, and the VTK Writer puts the series into the workflow's data folder.</description>
</workflow-metadata>