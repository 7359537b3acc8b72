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
    <file compressed="true">examples/bakery.dotw</file>
    <file compressed="true" alias="wiring/max7219.svg">../docs/wiring-max7219.svg</file>
    <file compressed="true" alias="wiring/p10.svg">../docs/wiring-p10.svg</file>
    <file compressed="true" alias="wiring/p10-red-green.svg">../docs/wiring-p10-red-green.svg</file>
    <file compressed="true" alias="wiring/ws2812.svg">../docs/wiring-ws2812.svg</file>
  </gresource>
  <gresource prefix="/org/dotwright/Dotwright/icons/scalable/apps">
    <file alias="org.dotwright.Dotwright.svg">icons/org.dotwright.Dotwright.svg</file>
  </gresource>
</gresources>
