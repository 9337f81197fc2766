<script>
  import { gettext } from 'unplugin-prebake/gettext'

  let { data } = $props()
</script>

<h1>{gettext('Sow in spring')}</h1>
<p id="seed">{data.name}</p>
