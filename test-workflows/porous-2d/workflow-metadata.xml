<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <last-modified>2026-12-20T02:29:49.669Z</last-modified>
    <description>Porous medium in 2D (the paper's example 5.3). A Gaussian spreads by u_t = Δ(u²) and forms a front. At t = 1 its peak has fallen to 0.4126. Open the view of the Solution Plot and move the slider.</description>
</workflow-metadata>