<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/lotgate">
    <file>booth.css</file>
    <file>style.css</file>
  </gresource>
</gresources>
