<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <enum id="org.verhulst.Verhulst.Page">
    <value nick="findings" value="0"/>
    <value nick="table" value="1"/>
    <value nick="fit" value="2"/>
    <value nick="bifurcation" value="3"/>
    <value nick="series" value="4"/>
  </enum>
  <schema id="org.verhulst.Verhulst" path="/org/verhulst/Verhulst/">
    <key name="window-size" type="(ii)">
      <default>(1280, 800)</default>
      <summary>Width and height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximised</summary>
    </key>
    <key name="sidebar-width" type="i">
      <default>296</default>
      <summary>Width of the sidebar at the usual text size</summary>
    </key>
    <key name="plot-share" type="d">
      <range min="0" max="1"/>
      <default>0.62</default>
      <summary>The share of the height that the plot takes</summary>
    </key>
    <key name="page" enum="org.verhulst.Verhulst.Page">
      <default>'table'</default>
      <summary>The page shown under the plot</summary>
    </key>
  </schema>
</schemalist>
