<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-ttdesk">
    <comment>ttdesk timetable</comment>
    <sub-class-of type="application/json"/>
    <icon name="ttdesk"/>
    <glob pattern="*.ttd"/>
  </mime-type>
</mime-info>
