# Made-up results for the sample post.
- boat: Maple leaf
  minutes: 12.5
- boat: Paper cup
  minutes: 9
- boat: Walnut shell
  minutes: 10.25
