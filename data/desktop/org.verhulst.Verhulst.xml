<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-verhulst-study">
    <comment>Verhulst study</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.verhulst.Verhulst"/>
    <glob pattern="*.verhulst"/>
  </mime-type>
</mime-info>
