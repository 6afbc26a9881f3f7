<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-oled-studio+json">
    <comment>OLED Studio project</comment>
    <sub-class-of type="application/json"/>
    <icon name="oled-studio"/>
    <glob pattern="*.oled.json"/>
  </mime-type>
</mime-info>
