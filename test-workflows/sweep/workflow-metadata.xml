<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <last-modified>2026-12-20T07:14:00.058Z</last-modified>
    <description>A parameter sweep. A gas relaxes in a harmonic trap at four temperatures. The formulas use the flow variable temperature by its name, with nothing to set up. The loop collects the final profiles and GroupBy gives their statistics. Each peak is 1 / √(2π temperature).</description>
</workflow-metadata>