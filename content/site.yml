title: Flatleaf
description: A folder of Markdown, served as a blog and its docs. No build, no database, live at once.
author: The Flatleaf project
plugins:
  - plugins/regatta.js
includes:
  # The manual shows the source of the sample plugin, the hook and the nginx site.
  paths: [includes, plugins]
  extensions: [js, sh, conf]
