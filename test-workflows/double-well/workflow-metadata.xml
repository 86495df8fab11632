<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <last-modified>2026-12-20T07:14:02.052Z</last-modified>
    <description>Double well (the paper's example 5.4). A bump splits into the two wells of a potential and leaves a vacuum between them, where the limiter holds the density on its bound. These are the settings of freshly dropped nodes, so start here.</description>
</workflow-metadata>