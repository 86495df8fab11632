<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <last-modified>2026-12-20T02:29:43.437Z</last-modified>
    <description>Accuracy test (the paper's example 5.1). A source term makes exp(-t) (1 - x⁴)⁵ the exact solution. With the paper's settings, the Solution Sampler's second table gives a row of its Table 2: an L1 error of 8.08e-6 and a largest error of 1.43e-4.</description>
</workflow-metadata>