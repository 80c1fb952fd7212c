<?xml version="1.0" encoding="UTF-8"?>
<!-- What Maven asks of npm. Without Node.js it is all left out, and the commands that need the player say so. -->
<project xmlns:if="ant:if" xmlns:unless="ant:unless">
  <property environment="env"/>
  <condition property="npm" value="npm.cmd" else="npm">
    <os family="windows"/>
  </condition>
  <available property="node" file="${npm}" filepath="${env.PATH}${path.separator}${env.Path}"/>

  <!-- The launcher's quick build goes on without the player if npm fails, as it does offline. -->
  <condition property="strict" value="false" else="true">
    <isset property="quick"/>
  </condition>
  <presetdef name="npm">
    <exec executable="${npm}" failonerror="${strict}" if:set="node"/>
  </presetdef>

  <uptodate property="installed" srcfile="package-lock.json" targetfile="node_modules/.package-lock.json"/>
  <uptodate property="built" targetfile="dist/site/duolux-player.js">
    <srcfiles dir="." includes="package-lock.json src/** site/** scripts/**"/>
  </uptodate>

  <target name="build">
    <echo level="warning" unless:set="node">Node.js is not installed, so the browser's player is left out.</echo>
    <npm unless:set="installed"><arg line="ci --no-audit --no-fund"/></npm>
    <npm unless:set="built"><arg line="run build"/></npm>
  </target>

  <target name="verify" if="node">
    <npm unless:set="quick"><arg line="run check"/></npm>
    <npm unless:set="skipTests"><arg line="test"/></npm>
  </target>
</project>
