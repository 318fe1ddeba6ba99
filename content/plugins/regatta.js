// An example of a data type and its component. The post "Records and components" uses it.
export default {
  name: 'regatta',
  dataTypes: {
    finishers: {
      schema: {
        type: 'object',
        required: ['boat', 'minutes'],
        additionalProperties: false,
        properties: { boat: { type: 'string' }, minutes: { type: 'number', minimum: 0 } },
      },
      components: {
        'finishing-table': `<table>
<caption><%= it.attributes.caption %></caption>
<tr><th>Place</th><th>Boat</th><th>Minutes</th></tr>
<% it.records.toSorted((a, b) => a.minutes - b.minutes).forEach((record, i) => { %>
<tr><td><%= i + 1 %></td><td><%= record.boat %></td><td><%= record.minutes %></td></tr>
<% }) %>
</table>`,
      },
    },
  },
};
