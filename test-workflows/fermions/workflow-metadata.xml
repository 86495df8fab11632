<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <last-modified>2026-12-20T02:29:48.869Z</last-modified>
    <description>Fermions (the paper's example 5.5). Four clouds fall into a trap and merge into the Fermi-Dirac state, whose entropy is −5.10102. H′ is infinite at u = 0 and u = 1, so the limiter has both bounds.</description>
</workflow-metadata>