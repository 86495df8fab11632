<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <last-modified>2026-12-20T06:04:38.141Z</last-modified>
    <description>A convergence study. Each row of the table becomes flow variables that drive the Mesh Builder's cells and degree. The loop collects the errors against the exact solution. Twice the cells divide the error by 2 to the power degree + 1. The tolerance is tight, so that the error in time does not show.</description>
</workflow-metadata>