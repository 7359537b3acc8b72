<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/dotwright/Dotwright">
    <file compressed="true">examples/welcome.dotw</file>
    <file compressed="true">examples/heartbeat.dotw</file>
    <file compressed="true">examples/sunset.dotw</file>
    <file compressed="true">examples/campfire.dotw</file>
    <file compressed="true">examples/open-sign.dotw</file>
    <file compressed="true">examples/arrows.dotw</file>
    <file compressed="true">examples/sale.dotw</file>
    <file compressed="true">examples/aquarium.dotw</file>
    <file compressed="true">examples/coffee.dotw</file>
  </gresource>
  <gresource prefix="/org/dotwright/Dotwright/icons/scalable/apps">
    <file alias="org.dotwright.Dotwright.svg">icons/org.dotwright.Dotwright.svg</file>
  </gresource>
</gresources>
