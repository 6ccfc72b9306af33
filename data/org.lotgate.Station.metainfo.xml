<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.lotgate.Station</id>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <name>Lotgate</name>
  <summary>Incoming inspection of LCD modules</summary>
  <summary xml:lang="zh_CN">液晶模组来料检验</summary>
  <description>
    <p>
      Lotgate works out a lot's AQL sample, tests each module on a USB jig, guides the inspector through
      the supplier's defect tables and decides the lot. It writes the reports, and follows each
      supplier's quality over time.
    </p>
  </description>
  <launchable type="desktop-id">org.lotgate.Station.desktop</launchable>
  <provides>
    <binary>lotgate</binary>
    <binary>lotgate-station</binary>
    <modalias>usb:v2341p0010d*</modalias>
    <modalias>usb:v2341p0042d*</modalias>
  </provides>
  <requires>
    <display_length compare="ge">768</display_length>
  </requires>
  <translation type="gettext">lotgate</translation>
  <content_rating type="oars-1.1"/>
</component>
