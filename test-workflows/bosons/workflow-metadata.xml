<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <last-modified>2026-12-20T02:29:45.570Z</last-modified>
    <description>Bosons (the paper's example 5.6). Below the critical mass of 5.87 the gas settles into a Bose state. Above it, the excess collapses onto the origin. No mesh resolves that, and the lower integrator warns of it: the height of the peak depends on the cells.</description>
</workflow-metadata>