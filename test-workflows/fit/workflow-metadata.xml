<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <last-modified>2026-12-20T07:20:07.574Z</last-modified>
    <description>Fit a model to measurements. A dye soaks into a gel from a bath on its left. The table holds two made-up profiles, in hours and millimetres. From a start that is far off, the fitter finds the diffusivity D = 0.80 ± 0.05 and the bath's concentration c = 1.96 ± 0.04. Its fourth port shows data, fit and residuals.</description>
</workflow-metadata>