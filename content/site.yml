title: Flatleaf
description: A folder of Markdown, served as a blog and its docs. No build, no database, live at once.
logo: logo.svg
home: pages/welcome.md
social: [/feed.xml]
footer: This site is the `content` folder of Flatleaf's repository, under the MIT licence.
author: The Flatleaf project
authors:
  The Flatleaf project:
    bio: These posts come with Flatleaf, to show what it can do. Each is one file in `content/posts`.
    avatar: logo.svg
nav:
  - { title: Manual, url: docs/getting-started.md }
  - { title: Blog, url: /blog }
  - title: More
    items:
      - { title: Archive, url: /archive }
      - { title: Tags, url: /tags }
      - { title: About, url: pages/about.md }
sidebar:
  - title: Get started
    items: [getting-started.md, start-a-blog.md, start-docs.md, moving-in.md, import.md, your-site.md]
  - title: Write
    items: [posts.md, blog.md, docs.md, pictures.md, markdown.md, search.md, editor.md, languages.md, versions.md]
  - title: Publish
    items: [deployment.md, static-hosting.md, private-pages.md, agents.md, pdf.md]
  - title: Extend
    items: [themes.md, interface-text.md, plugins.md, library.md]
  - title: Reference
    items: [settings.md, front-matter.md, commands.md, addresses.md, limits.md, performance.md, architecture.md]
markdown:
  wikiLinks: true
  indentedTabs: true
  figures: true
  definitionLists: true
  abbreviations: true
  badges: true
  keys: true
  icons: true
  mark: true
  subscript: true
  superscript: true
  attributes: true
  bracketMath: true
  codeAnnotations: true
plugins:
  - plugins/regatta.js
includes:
  # The manual shows the source of the sample plugin and the nginx site.
  paths: [includes, plugins]
  extensions: [js, conf]
