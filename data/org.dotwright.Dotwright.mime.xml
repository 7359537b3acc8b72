<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-dotwright">
    <comment>Dotwright document</comment>
    <comment xml:lang="th">เอกสาร Dotwright</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.dotwright.Dotwright"/>
    <glob pattern="*.dotw"/>
  </mime-type>
  <mime-type type="text/x-dotwright-script">
    <comment>Dotwright script</comment>
    <comment xml:lang="th">สคริปต์ Dotwright</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.dws"/>
  </mime-type>
</mime-info>
