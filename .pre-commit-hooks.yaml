- id: geosfs-check
  name: Check GEOS disks
  description: Refuses damaged disk images and Convert files. geosfs must be on the PATH.
  language: system
  entry: geosfs check --quiet
  files: '(?i)\.(d64|d71|d81|dnp|d1m|d2m|d4m|dhd|x64|g64|g71|cvt)$'
  require_serial: true
