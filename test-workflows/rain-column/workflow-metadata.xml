<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <last-modified>2026-12-20T07:13:56.878Z</last-modified>
    <description>A soil column under measured rain. Two showers of 3 cm in all fall on a loam, which drains at the bottom (Richards' equation). The Table Function makes the table rain(t), and the Problem Definition lists that name as added later. The monitor shows the flux through the top and the bottom.</description>
</workflow-metadata>