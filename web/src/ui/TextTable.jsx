/** @param {{headings: string[]}} props */
export const TableHead = ({ headings }) => (
  <thead>
    <tr>
      {headings.map((heading, column) => (
        <th key={column} scope="col">
          {heading}
        </th>
      ))}
    </tr>
  </thead>
);

/** Each cell knows its heading, for narrow layouts. @param {Omit<TextTable, "title"> & {title?: string}} props */
export const PlainTable = ({ title, columns, rows }) => (
  <table>
    {title && <caption>{title}</caption>}
    <TableHead headings={columns} />
    <tbody>
      {rows.map((cells, row) => (
        <tr key={row}>
          {cells.map((text, column) => (
            <td key={column} data-heading={columns[column]}>
              {text}
            </td>
          ))}
        </tr>
      ))}
    </tbody>
  </table>
);

/** @param {TextTable} props */
export const TextTable = (props) => (
  // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
  <section class="text-table" aria-label={props.title} tabIndex={0}>
    <PlainTable {...props} />
  </section>
);
