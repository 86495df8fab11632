<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <last-modified>2026-12-20T02:29:46.833Z</last-modified>
    <description>With the limiter and without. One problem, solved twice with the paper's settings. Wiring past the KKT Limiter gives the unlimited scheme. Compare the column min of the two monitors: only the upper one stays positive. Then compare the samplers' errors: the limiter costs no accuracy.</description>
</workflow-metadata>